export interface Catalog {
  readonly currency: string;
  price(sku: string): Promise<number>;
  stock(sku: string): Promise<number>;
  discountPercent(sku: string): Promise<number>;
}

export async function quote(catalog: Catalog, sku: string, quantity: number): Promise<string> {
  if ((await catalog.stock(sku)) < quantity) return "out of stock";
  const [price, discount] = await Promise.all([catalog.price(sku), catalog.discountPercent(sku)]);
  return `${(price * quantity * (1 - discount / 100)).toFixed(2)} ${catalog.currency}`;
}
