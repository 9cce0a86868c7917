import { type Item, total } from '@example/basket'

export interface ReceiptProps {
  items: readonly Item[]
  onAdd?: (name: string) => void
}

export function Receipt({ items, onAdd }: ReceiptProps) {
  return (
    <section>
      <ul>
        {items.map((item) => (
          <li key={item.name}>
            {item.quantity} × {item.name} <button onClick={() => onAdd?.(item.name)}>One more</button>
          </li>
        ))}
      </ul>
      <strong>Total: {total(items)}</strong>
    </section>
  )
}
