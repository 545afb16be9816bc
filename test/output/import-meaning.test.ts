// Translations must give the values that the other tool would, or say that they cannot.
import { expect, test } from 'vitest';
import { Workspace } from '../support/workspace.ts';

const STAFF =
  'dept,budget,name,pay,bonus,hired\n10,1000,Smith,100,,2020-02-29\n10,1000,jones,200,5,2020-01-15\n20,500,KING,300,0,2020-03-01\n';

async function imported(definition, dataset) {
  const work = new Workspace();
  const { stdout: account } = await work.ok('import', work.write('old.xml', definition), '-o', 'a.report.json');
  const data = dataset ? ['--data', `${dataset}=${work.write('staff.csv', STAFF)}`] : [];
  const { stdout } = await work.ok('run', 'a.report.json', '--format', 'csv', '-o', '-', ...data);
  return { account, lines: stdout.trim().split('\r\n'), text: work.read('a.report.json') };
}

const box = (x, y, height = 0.2) => `<geometryInfo x="${x}" y="${y}" width="0.9" height="${height}"/>`;
const field = (source, x, y) => `<field name="F_${source}" source="${source}">${box(x, y)}</field>`;
const unit = (name, body) =>
  `<function name="${name}"><textSource><![CDATA[function ${name} return char is begin ${body} end;]]></textSource></function>`;
const oracle = ({ inRows = '', top = '', row = field('name', 0, 0.2), trigger = '', after = '', units = '' }) => `
  <report name="r" DTDVersion="9.0.2.0.10"><data>${top}<dataSource name="Q"><select>select * from staff</select>
    <group name="G_dept"><dataItem name="dept"/><dataItem name="budget"/></group>
    <group name="G_row"><dataItem name="name" datatype="vchar2"/><dataItem name="pay"/><dataItem name="bonus"/>
      <dataItem name="hired" datatype="date"/>${inRows}</group></dataSource></data>
  <layout><section name="main"><body><repeatingFrame name="R_dept" source="G_dept">${box(0, 0, 0.4)}${trigger}${field('dept', 0, 0)}
    <repeatingFrame name="R_row" source="G_row">${box(0, 0.2)}${row}</repeatingFrame></repeatingFrame>${after}</body></section></layout>
  <programUnits>${units}</programUnits></report>`;

test("Oracle's functions keep their meaning", async () => {
  const expected = {
    'substr(:name, -2)': 'th',
    'rpad(:name, 3)': 'Smi',
    "case when :name like 's%' then 'y' else 'n' end": 'n',
    'greatest(:pay, :bonus)': '',
    'add_months(:hired, 1)': '2020-03-31',
    "nvl(substr(:name, 9), 'none')": 'none',
    "replace(:name, 'i', null)": 'Smth',
    ":hired - trunc(:hired, 'MM')": '28',
  };
  const each = (write) => Object.keys(expected).map(write).join('');
  const definition = oracle({
    inRows: each((_, at) => `<formula name="c${at}" source="f${at}"/>`),
    row: each((_, at) => field(`c${at}`, at, 0.2)),
    units: each((code, at) => unit(`f${at}`, `return ${code};`)),
  });
  expect((await imported(definition, 'Q')).lines[1].split(',')).toEqual(Object.values(expected));
});

test("Oracle totals a break group's column once a group, and a hidden record hides its rows but is totalled", async () => {
  const definition = oracle({
    top: '<summary name="CS" source="budget" function="sum" reset="report"/>',
    trigger: '<advancedLayout formatTrigger="show"/>',
    after: field('CS', 0, 0.4),
    units: unit('show', 'return :dept > 10;'),
  });
  expect((await imported(definition, 'Q')).lines).toEqual(['20', 'KING', '1500']);
});

test("Oracle's handlers are accounted for, and its logins are not kept", async () => {
  const { account, text } = await imported(
    oracle({
      top: '<userParameter name="P_PASSWORD" initialValue="s3cret"/>',
      inRows: '<formula name="c" source="f"/>',
      row: field('c', 0, 0.2),
      units:
        unit('f', 'return :pay; exception when others then return -1;') +
        unit('after', "srw.run_report('userid=scott/s3cret@db');"),
    }),
    'Q',
  );
  expect(account).toContain('exception handler of f is not run');
  expect(account + text).not.toContain('s3cret');
});

const ncReport = (source, items, keys = '') => `<NCReport version="2.13"><options/><datasources>${source}</datasources>
  <variables><variable id="total" funcType="sum">col1</variable></variables>
  <details><detail height="5" datasource="ds" ${keys}><items>${items
    .map(
      ([type, code], at) => `<field posX="${at * 25}" posY="0" width="24" height="5" ftype="${type}">${code}</field>`,
    )
    .join('')}</items></detail></details></NCReport>`;

test("NCReport's text sources are summed and compared, under a section's condition", async () => {
  const source = '<datasource id="ds" type="txt" columnDelimiter="semicolon">one;100\ntwo;20\nsix;60</datasource>';
  const items = [
    ['tpl', '$D{ds.col0.LEFT(2)}'],
    ['var', 'total'],
    ['exp', '"$D{col1}" == 60 ? Math.round(-2.5) : 0'],
  ];
  expect((await imported(ncReport(source, items, 'printWhen="$D{col1} &gt; 50"'))).lines).toEqual([
    'on,100,0',
    'si,180,-2',
  ]);
});

test("an apostrophe in a comment leaves NCReport's SQL whole", async () => {
  const source =
    "<datasource id=\"ds\">select * from staff -- the firm's\nwhere dept = $P{d} and name != 'x'</datasource>";
  const { text } = await imported(ncReport(source, [['ds', 'name']]), 'ds');
  expect(JSON.parse(text).datasets.ds.sql).toBe("select * from staff -- the firm's\nwhere dept = :d and name != 'x'");
});

test("PHP's expressions keep their meaning, and a cell makes room under itself", async () => {
  const value = (name) => `$this->getValue("${name}")`;
  const cells = [
    `number_format(1234.5, 2, ",", " ")`,
    `substr(${value('name')}, -2, 2)`,
    `${value('bonus')} + 1`,
    `${value('dept')} == "10" ? "y" : "n"`,
  ];
  const { lines, text } = await imported(
    `<REPORT><GROUPS><GROUP><FIELDS><ROW>${cells.map((code) => `<COL TYPE="EXPRESSION" ROWSPAN="${code === cells[0] ? 2 : 1}">${code}</COL>`).join('')}</ROW>
      <ROW><COL>under</COL></ROW></FIELDS></GROUP></GROUPS></REPORT>`,
    'data',
  );
  expect(lines[0]).toBe('"1 234,50",th,1,y');
  const [first, second] = JSON.parse(text).sections[0].body[0].detail;
  expect(second.elements[0].x).toBe(first.elements[1].x);
});
