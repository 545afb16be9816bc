// Small definitions in the forms of other tools.

export const SALES = `create table sales (region, item, amount);
  insert into sales values ('North', 'Tea', 1.5), ('North', 'Coffee', 1200), ('South', 'Cocoa', 4)`;
const QUERY = 'select * from sales order by region, item desc';
const output = (...lines) => `<Output>${lines.map((line) => `<Line>${line}</Line>`).join('')}</Output>`;

export const OPENCREPORTS = `<?xml version="1.0"?>
<OpenCReport>
  <Datasources><Datasource name="shop" type="postgresql" connstr="host=db password=s3cret"/></Datasources>
  <Queries><Query name="q" datasource="shop">${QUERY};</Query></Queries>
  <Report>
    <Variables>
      <Variable name="soFar" value="amount" type="sum"/>
      <Variable name="ofRegion" value="amount" type="sum" resetonbreak="region" precalculate="yes"/>
      <Variable name="letters" type="custom" basetype="string" baseexpr="left(item, 1)" resultexpr="r.self + r.baseexpr"/>
    </Variables>
    <Breaks><Break name="region">
      <BreakHeader>${output(`<field value="printf('%s: %.2d', region, v.ofRegion)"/>`)}</BreakHeader>
      <BreakFields><BreakField value="region"/></BreakFields>
    </Break></Breaks>
    <Detail><FieldDetails>${output(`<field value="item" width="8"/><literal width="1"/><field value="v.soFar" width="9" format="'%.1d kg'"/>`)}</FieldDetails></Detail>
    <ReportFooter>${output('<field value="v.letters" width="5"/><field value="random()"/>')}</ReportFooter>
  </Report>
</OpenCReport>`;

export const RLIB = `<Part><pr>${['left', 'right']
  .map(
    (query) =>
      `<pd><Report query="'${query}'"><Detail><FieldDetails>${output('<field value="n"/>')}</FieldDetails></Detail></Report></pd>`,
  )
  .join('')}</pr></Part>`;

const at = (x, y = 0) => `posX="${x}" posY="${y}" width="40" height="5"`;

export const NCREPORT = `<?xml version="1.0" encoding="UTF-8"?>
<NCReport version="2.13.0" name="Sales">
  <options><pagesize width="210" height="297">A4</pagesize></options>
  <datasources>
    <datasource id="ds" type="sql" connID="shop" driver="QPSQL" password="s3cret">select * from sales where item like '%$P{part}%' order by region, item desc</datasource>
  </datasources>
  <variables><variable id="total" funcType="sum">amount</variable></variables>
  <pagefooter height="8"><field ${at(0)} ftype="sys" arg="Page %1">pageno</field></pagefooter>
  <details><detail height="12" datasource="ds" autoHeight="true">
    <items>
      <field ${at(0)} ftype="exp" zoneID="1">"$D{item}".toUpperCase() + ($D{amount} &gt; 1000 ? "!" : "")</field>
      <label ${at(0, 6)} zoneID="2" printWhen="$D{amount} &gt; 1000">Large<tr lang="de">Groß</tr></label>
    </items>
    <groups><group id="g" groupExp="region" resetVariables="total">
      <groupfooter height="6">
        <field ${at(0)} ftype="var" formatting="true" precision="2">total</field>
        <field ${at(50)} ftype="exp">launch("rockets")</field>
      </groupfooter>
    </group></groups>
  </detail></details>
</NCReport>`;

export const OLD_NCREPORT = `<NCReport name="Old" masterAlias="m">
  <queries><query alias="m">${QUERY}</query><query alias="firm">select 'Ours' as name</query></queries>
  <pageHeader height="8"><field posX="0" posY="0" ftype="sql">firm.name</field></pageHeader>
  <detail height="5"><field ${at(0)} ftype="sql" type="numeric" numFormat="%9.2f" numSeparation="true">amount</field></detail>
</NCReport>`;

const geometry = (x, y, width = 1, height = 0.2) =>
  `<geometryInfo x="${x}" y="${y}" width="${width}" height="${height}"/>`;
const field = (source, x, y, more = '', inside = '') =>
  `<field name="F_${source}" source="${source}" ${more}>${geometry(x, y)}${inside}</field>`;

export const ORACLE = `<report name="Sales" DTDVersion="9.0.2.0.10">
  <data>
    <dataSource name="Q_1"><select><![CDATA[${QUERY}]]></select>
      <group name="G_region"><dataItem name="region" datatype="vchar2"/><summary name="CS_sum" source="amount" function="sum" reset="G_region"/></group>
      <group name="G_item"><dataItem name="item" datatype="vchar2"/><dataItem name="amount" oracleDatatype="number"/>
        <formula name="CF_size" source="cf_size"/><formula name="CF_rate" source="cf_rate"/></group>
    </dataSource>
    <dataSource name="Q_2"><select>select 'Tea' as noted, 'loose' as remark</select>
      <group name="G_note"><dataItem name="noted" datatype="vchar2"/><dataItem name="remark" datatype="vchar2"/></group>
    </dataSource>
    <link parentGroup="G_item" parentColumn="item" childQuery="Q_2" childColumn="noted" condition="eq" sqlClause="where"/>
  </data>
  <layout><section name="main"><body>
    <repeatingFrame name="R_1" source="G_region">${geometry(0, 0, 7, 0.6)}
      ${field('region', 0, 0)}
      <repeatingFrame name="R_2" source="G_item">${geometry(1, 0, 6, 0.4)}
        ${field('item', 1, 0, '', '<advancedLayout formatTrigger="show"/>')}${field('CF_size', 2, 0)}${field('CF_rate', 3, 0)}
        <repeatingFrame name="R_3" source="G_note">${geometry(2, 0.2)}${field('remark', 2, 0.2)}</repeatingFrame>
      </repeatingFrame>
      ${field('CS_sum', 5, 0.4, 'formatMask="NNN,NN0.00"')}
    </repeatingFrame>
  </body><margin>
    <text name="B_1">${geometry(0, 10.6, 3)}<textSegment><string><![CDATA[Größe &<PageNumber>]]></string></textSegment></text>
  </margin></section></layout>
  <programUnits>
    <function name="cf_size"><textSource><![CDATA[function cf_size return char is word varchar2(9) := 'small'; begin
      if :amount > '1000' then word := 'large'; elsif :item in ('Cocoa', 'Mate') then return null; end if; return upper(word); end;]]></textSource></function>
    <function name="cf_rate"><textSource>function cf_rate return number is r number; begin select rate into r from rates; return r; end;</textSource></function>
    <function name="show"><textSource>function show return boolean is begin
      if :item = 'Tea' then srw.set_font_weight(srw.bold_weight); end if; return (:item != 'Cocoa'); end;</textSource></function>
  </programUnits>
</report>`;

export const PHPREPORTS = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE REPORT SYSTEM "PHPReport.dtd">
<REPORT>
  <TITLE>Sales</TITLE><CSS>look.css</CSS><SQL>${QUERY}</SQL><PASSWORD>s3cret</PASSWORD>
  <PAGE><FOOTER><ROW><COL COLSPAN="2" TYPE="EXPRESSION">"Page " . $this->getPageNum()</COL></ROW></FOOTER></PAGE>
  <GROUPS><GROUP NAME="region" EXPRESSION="region">
    <HEADER><ROW><COL COLSPAN="2" CELLCLASS="HEAD" TYPE="EXPRESSION">strtoupper($this->getValue("region"))</COL></ROW></HEADER>
    <FIELDS><ROW><COL TYPE="FIELD">item</COL><COL TYPE="EXPRESSION">system("id")</COL></ROW></FIELDS>
    <FOOTER><ROW><COL>Total</COL><COL TYPE="EXPRESSION" NUMBERFORMATEX="2">$this->getSum("amount")</COL></ROW></FOOTER>
  </GROUP></GROUPS>
</REPORT>`;

export const REPGEN = `create table xx_reports (id, typ, attrib);
insert into xx_reports values
('1', 'info', 'sales|2026-01-01|Clerk|All sales|portrait|a4|class'),
('1', 'select', '${QUERY}'),
('1', 'group', 'region|nopage'),
('1', 'item', 'Block|PH|||10|50|0|head'),
('B1', 'block', 'head|2026-01-01|Clerk|Heading'),
('B1', 'item', 'Term|PH|Helvetica-Bold|12|30|0|0|RepTitle'),
('1', 'item', 'DB|DE|Helvetica|9|20|50|0|item|||1|3'),
('1', 'item', 'Term|DE|Helvetica|9|20|200|0|mine'),
('F1', 'funct', 'mine|2026-01-01|Clerk|Mine|function mine() { return exec(''id''); }'),
('1', 'item', 'Term|GF|Helvetica|9|20|50|0|subcount');`;
