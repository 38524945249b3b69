export interface Db {
  query(sql: string): Promise<unknown[]>;
}
