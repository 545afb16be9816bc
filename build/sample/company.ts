import { rmSync } from 'node:fs';
import { loadSqlite } from '../../electron/data/sqlite-module.ts';
import { BUILDINGS, CUSTOMERS, PRODUCTS, STREETS, TOWNS } from './catalog.ts';
import { seeded } from './random.ts';

const SCHEMA = `
  create table company (name text, street text, city text, postcode text, email text, phone text, vat_number text, sort_code text, account text);
  create table customer (id integer primary key, name text not null, building text, street text, city text, postcode text, region text, email text, language text, terms integer);
  create table product (id integer primary key, code text not null, name text not null, category text, unit text, price numeric, ean text);
  create table invoice (id integer primary key, customer_id integer not null references customer, date text not null, due text not null, reference text, vat_rate numeric);
  create table invoice_line (id integer primary key, invoice_id integer not null references invoice, product_id integer not null references product, quantity integer, price numeric, discount numeric);
  create table payment (id integer primary key, invoice_id integer not null references invoice, date text not null, amount numeric, method text);
  create index invoice_by_customer on invoice (customer_id);
  create index line_by_invoice on invoice_line (invoice_id);
  create index payment_by_invoice on payment (invoice_id);
  create view sale as
    select i.id as invoice_id, i.date, c.region, c.name as customer, p.category, p.name as product, l.quantity,
      (l.quantity * cast(round(l.price * 100) as integer) * (100 - cast(round(l.discount * 100) as integer)) + 50) / 100 / 100.0 as amount
    from invoice_line l join invoice i on i.id = l.invoice_id join customer c on c.id = i.customer_id join product p on p.id = l.product_id;
  create view invoice_total as
    select i.id, i.customer_id, i.date, i.due, net / 100.0 as net, (net + (net * 20 + 50) / 100) / 100.0 as total
    from invoice i join (select invoice_id, sum(cast(round(amount * 100) as integer)) as net from sale group by invoice_id) s on s.invoice_id = i.id;`;

const FIRST_DAY = Date.UTC(2025, 0, 2);
const DAYS = 363;
const FIRST_INVOICE = 1001;
const INVOICES = 420;

const dayText = (day: number): string => new Date(FIRST_DAY + day * 86_400_000).toISOString().slice(0, 10);

function ean(id: number): string {
  // Numbers that start with 20 are for use inside a company.
  const digits = `20${String(4_810_000 + id * 37).padStart(10, '0')}`;
  return (
    digits +
    ((10 - (Array.from(digits).reduce((sum, digit, at) => sum + Number(digit) * (at % 2 ? 3 : 1), 0) % 10)) % 10)
  );
}

/** Writes the sample company. The same seed gives the same books on every machine. */
export function writeCompany(file: string): void {
  rmSync(file, { force: true });
  const database = new (loadSqlite())(file);
  const { between, pick, chance } = seeded(2025);
  const insert = (table: string, ...values: unknown[]): void =>
    void database.prepare(`insert into ${table} values (${values.map(() => '?')})`).run(values);
  database.exec(`${SCHEMA} begin`);
  insert(
    'company',
    'Larkfield Supply Co.',
    '18 Roastery Wharf',
    'Sheffield',
    'S3 8RW',
    'accounts@larkfield.example',
    '0114 496 0182',
    'GB 000 4821 07',
    '00-12-34',
    '00482107',
  );

  const products = Object.entries(PRODUCTS).flatMap(([category, items]) =>
    items.map(([name, unit, cents]) => ({ category, name, unit, cents })),
  );
  products.forEach(({ category, name, unit, cents }, at) =>
    insert(
      'product',
      at + 1,
      `${category.slice(0, 3).toUpperCase()}-${101 + at}`,
      name,
      category,
      unit,
      cents / 100,
      ean(at + 1),
    ),
  );

  const terms = CUSTOMERS.map((name, at) => {
    const region = Object.keys(TOWNS)[at % 4]!;
    const [city, district] = pick(TOWNS[region]!);
    const postcode = `${district} ${between(1, 9)}${pick([...'ABDEHJ'])}${pick([...'LNPRSW'])}`;
    const email = `accounts@${name
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^a-z]+/g, '')}.example`;
    const days = pick([14, 30, 30]);
    insert(
      'customer',
      at + 1,
      name,
      chance(0.35) ? pick(BUILDINGS) : null,
      `${between(2, 140)} ${pick(STREETS)}`,
      city,
      postcode,
      region,
      email,
      at % 9 === 5 ? 'fr-FR' : at % 9 === 2 ? 'de-DE' : 'en-GB',
      days,
    );
    return days;
  });

  for (let count = 0; count < INVOICES; count++) {
    const id = FIRST_INVOICE + count;
    const day = Math.floor((count / INVOICES) ** 0.88 * DAYS);
    // Some customers order far more often than others.
    const customer = (Math.min(between(0, 35), between(0, 47)) * 7) % CUSTOMERS.length;
    insert(
      'invoice',
      id,
      customer + 1,
      dayText(day),
      dayText(day + terms[customer]!),
      chance(0.6) ? `PO-${between(2000, 9899)}` : null,
      0.2,
    );
    const ordered =
      count === 41
        ? products.keys()
        : new Set(
            Array.from({ length: between(3, 11) }, () => Math.min(between(0, 26), between(0, 40))).sort(
              (a, b) => a - b,
            ),
          );
    for (const product of ordered) {
      const { cents } = products[product]!;
      const quantity = cents > 3700 ? between(1, 4) : between(2, 24);
      insert(
        'invoice_line',
        null,
        id,
        product + 1,
        quantity,
        cents / 100,
        quantity >= 20 ? 0.1 : quantity >= 15 ? 0.05 : 0,
      );
    }
  }
  for (const { id, date, total } of database
    .prepare<[], { id: number; date: string; total: number }>('select * from invoice_total')
    .all()) {
    const paid = (Date.parse(date) - FIRST_DAY) / 86_400_000 + between(6, 48);
    if (paid <= DAYS && chance(0.95))
      insert(
        'payment',
        null,
        id,
        dayText(paid),
        chance(0.04) ? Math.round(total / 2) : total,
        pick(['Bank transfer', 'Bank transfer', 'Direct debit', 'Card']),
      );
  }
  database.exec('commit').close();
}
