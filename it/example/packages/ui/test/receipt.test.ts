import { h } from 'preact'
import { render } from 'preact-render-to-string'
import { expect, test } from 'vitest'
import { Receipt } from '../src/index.js'

test('shows each item and the total', () => {
  const html = render(h(Receipt, { items: [{ name: 'Tea', price: 2.5, quantity: 2 }] }))

  expect(html).toContain('2 × Tea')
  expect(html).toContain('Total: $5.00')
})
