import { expect, test } from 'vitest'
import { addOne, total } from '../src/index.js'

const items = [
  { name: 'Sugar', price: 0.1, quantity: 1 },
  { name: 'Milk', price: 0.2, quantity: 1 },
]

test('adds prices without rounding errors', () => {
  expect(total(items)).toBe('$0.30')
})

test('adds one more of an item', () => {
  expect(total(addOne(items, 'Milk'))).toBe('$0.50')
})
