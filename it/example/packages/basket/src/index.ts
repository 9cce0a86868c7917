import currency from 'currency.js'

export interface Item {
  name: string
  price: number
  quantity: number
}

/** The price of all items, as text. */
export function total(items: readonly Item[]): string {
  return items.reduce((sum, item) => sum.add(currency(item.price).multiply(item.quantity)), currency(0)).format()
}

/** The basket with one more of the named item. */
export function addOne(items: readonly Item[], name: string): Item[] {
  return items.map((item) => (item.name === name ? { ...item, quantity: item.quantity + 1 } : item))
}
