// The fixed facts of Larkfield Supply Co., a wholesaler of coffee and tea. All of it is invented.

/** Category, then for each product its name, its unit and its price in cents. */
export const PRODUCTS: Readonly<Record<string, readonly (readonly [string, string, number])[]>> = {
  Coffee: [
    ['House espresso blend', '1 kg bag', 2150],
    ['Ethiopia Guji, washed', '1 kg bag', 3190],
    ['Colombia Huila', '1 kg bag', 2740],
    ['Brazil Cerrado, natural', '1 kg bag', 1985],
    ['Kenya Nyeri AA', '1 kg bag', 3620],
    ['Mountain water decaf', '1 kg bag', 2560],
    ['Cold brew concentrate', '5 l box', 4400],
  ],
  Tea: [
    ['Breakfast blend', '500 g tin', 1480],
    ['Earl Grey', '500 g tin', 1625],
    ['Sencha', '250 g tin', 1890],
    ['Matcha, café grade', '200 g tin', 3275],
    ['Masala chai', '1 kg bag', 2310],
    ['Peppermint leaf', '250 g tin', 960],
  ],
  Pantry: [
    ['Oat drink, barista', 'case of 12', 2280],
    ['Drinking chocolate 40%', '2 kg tub', 2995],
    ['Vanilla syrup', '1 l bottle', 845],
    ['Cane sugar sticks', 'box of 1,000', 1390],
    ['Almond biscotti', 'box of 48', 2160],
  ],
  Tableware: [
    ['Espresso cup and saucer', 'set of 6', 3900],
    ['Flat white cup', 'set of 6', 4350],
    ['Compostable cups, 8 oz', 'case of 1,000', 8640],
    ['Glass teapot', 'each', 1775],
  ],
  Equipment: [
    ['Milk jug, 600 ml', 'each', 1450],
    ['Tamper, 58 mm', 'each', 3800],
    ['Brew scale with timer', 'each', 6490],
    ['Group head cleaner', '900 g tub', 1595],
    ['Water filter cartridge', 'each', 11200],
  ],
};

/** Region, then its towns with the start of their postcodes. */
export const TOWNS: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  North: [
    ['Leeds', 'LS1'],
    ['York', 'YO1'],
    ['Newcastle', 'NE1'],
    ['Harrogate', 'HG1'],
  ],
  South: [
    ['Brighton', 'BN1'],
    ['Winchester', 'SO23'],
    ['Canterbury', 'CT1'],
  ],
  East: [
    ['Norwich', 'NR2'],
    ['Cambridge', 'CB2'],
    ['Ipswich', 'IP1'],
  ],
  West: [
    ['Bristol', 'BS1'],
    ['Bath', 'BA1'],
    ['Exeter', 'EX4'],
  ],
};

export const CUSTOMERS =
  `Amber Lane Café, Anchor & Oar, Bellweather Bakery, Blue Kettle, Bramble Kitchen, Café Élan, Copper Pot Coffee, Corner Table,
  Daybreak Espresso, Dovetail Deli, Eastgate Hotel, Fable Books & Coffee, Fern & Finch, Foundry Canteen, Golden Hour, Harbour Lights Bistro, Honeycomb Tea Rooms,
  Inkwell Coffee House, Juniper Pantry, Kiln Yard Café, Lantern Theatre Bar, Little Orchard, Marigold Brunch Club, Millrace Inn, Northlight Studios, Old Signal Box,
  Paper Moon, Quayside Grind, Rook & Rye, Saltmarsh Café, Tandem Cycle Café, Thistle & Thyme, Upstairs at the Market, Velvet Crumb, Wren's Nest, Yellow Door`.split(
    /,\s+/,
  );

export const STREETS = [
  'Market Street',
  'Mill Lane',
  'Station Road',
  'Castle Row',
  'Bridge Street',
  'Chapel Walk',
  'Tanners Yard',
  'Victoria Parade',
  'Orchard Place',
];
export const BUILDINGS = ['The Old Dairy', 'Unit 4, Corn Exchange', 'Ground floor', 'The Maltings'];
