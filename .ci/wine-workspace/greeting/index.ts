export const greeting: string = 'first'
