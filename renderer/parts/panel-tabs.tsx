import type { ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

interface Props<Name extends string> {
  readonly label: string;
  readonly panels: Partial<Record<Name, ReactNode>>;
  readonly selected: Name;
  readonly onSelect: (name: Name) => void;
}

export function PanelTabs<Name extends string>({ label, panels, selected, onSelect }: Props<Name>): ReactNode {
  const names = (Object.keys(panels) as Name[]).filter((name) => panels[name]);
  return (
    <Tabs
      className="panel-tabs"
      selectedKey={names.includes(selected) ? selected : names[0]}
      onSelectionChange={(name) => onSelect(name as Name)}
    >
      <TabList className="switcher" aria-label={label}>
        {names.map((name) => (
          <Tab key={name} id={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      {names.map((name) => (
        <TabPanel key={name} id={name}>
          {panels[name]}
        </TabPanel>
      ))}
    </Tabs>
  );
}
