import { h } from 'preact'
import { render } from 'preact-render-to-string'
import { expect, test } from 'vitest'
import { App } from '../src/App.js'

test('starts with tea and scones', () => {
  expect(render(h(App, null))).toContain('Total: $6.10')
})
