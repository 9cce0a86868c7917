import { addOne } from '@example/basket'
import { Receipt } from '@example/ui'
import { useState } from 'preact/hooks'

export function App() {
  const [items, setItems] = useState([
    { name: 'Tea', price: 2.5, quantity: 1 },
    { name: 'Scone', price: 1.8, quantity: 2 },
  ])
  return (
    <main>
      <h1>Your basket</h1>
      <Receipt items={items} onAdd={(name) => setItems(addOne(items, name))} />
    </main>
  )
}
