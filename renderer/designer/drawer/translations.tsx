import { Download, Eye, Trash2, Upload } from 'lucide-react';
import { useContext, useMemo, useState, type ReactNode } from 'react';
import { setKey } from '../../../shared/design/keys.ts';
import { takeCatalog, translatableTexts } from '../../../shared/design/translating.ts';
import { canonicalTag } from '../../../shared/format/locale.ts';
import { call } from '../../parts/bridge.ts';
import { Button, IconButton } from '../../parts/buttons.tsx';
import { announce, complain } from '../../parts/notices.ts';
import { fileName } from '../../parts/words.ts';
import { DesignContext, useDesign } from '../store.ts';
import { useEdit } from '../use-edit.ts';

const NAMES = new Intl.DisplayNames('en', { type: 'language' });

function LanguageHeading({ language }: { readonly language: string }): ReactNode {
  const design = useContext(DesignContext);
  const isShown = useDesign((state) => state.language === language);
  const edit = useEdit();
  const name = NAMES.of(language);
  const save = (): void =>
    void call('file.exportTranslations', { report: design.getState().report, language }).then(
      (file) => file && announce(`Saved ${fileName(file)}.`),
      complain,
    );
  const remove = (): void => {
    design.setState({ language: undefined });
    edit((report) => void delete report.translations[language]);
  };
  return (
    <th>
      <span className="row tight">
        <span className="grow">{name}</span>
        <IconButton
          look="small"
          icon={Eye}
          label={`Show the design in ${name}`}
          aria-pressed={isShown}
          onPress={() => design.setState({ language: isShown ? undefined : language })}
        />
        <IconButton look="small" icon={Download} label={`Export ${name} as .po`} onPress={save} />
        <IconButton look="small" icon={Trash2} label={`Remove ${name}`} onPress={remove} />
      </span>
    </th>
  );
}

export function Translations(): ReactNode {
  const report = useDesign((state) => state.report);
  const edit = useEdit();
  const texts = useMemo(() => translatableTexts(report), [report]);
  const [added, setAdded] = useState('');
  const languages = Object.keys(report.translations);
  const add = (language: string): void => {
    edit((draft) => takeCatalog(draft, { language, texts: {} }));
    setAdded('');
  };
  const translate = (language: string, text: string, translation: string): void =>
    edit((draft) => setKey(draft, ['translations', language], text, translation || undefined), `${language} ${text}`);
  const load = (): void =>
    void call('file.importTranslations', {}).then(
      (catalog) => catalog && edit((draft) => takeCatalog(draft, catalog)),
      complain,
    );
  return (
    <div className="column grow translations">
      <form className="row" onSubmit={(event) => (event.preventDefault(), add(canonicalTag(added)!))}>
        <input
          className="input"
          aria-label="Language to add"
          placeholder="de, fr, pt-BR…"
          value={added}
          onChange={({ target }) => setAdded(target.value)}
        />
        <Button type="submit" isDisabled={!added || !canonicalTag(added)}>
          Add the language
        </Button>
        <Button icon={Upload} onPress={load}>
          Import .po…
        </Button>
      </form>
      <div className="scrolls grow" tabIndex={0} role="region" aria-label="Translations">
        <table className="grid">
          <thead>
            <tr>
              <th>Text</th>
              {languages.map((language) => (
                <LanguageHeading key={language} language={language} />
              ))}
            </tr>
          </thead>
          <tbody>
            {texts.map((text) => (
              <tr key={text}>
                <td title={text}>{text}</td>
                {languages.map((language) => (
                  <td key={language}>
                    <textarea
                      className="input"
                      rows={1}
                      dir="auto"
                      aria-label={`${text} in ${NAMES.of(language)}`}
                      value={
                        Object.hasOwn(report.translations[language]!, text) ? report.translations[language]![text] : ''
                      }
                      onChange={({ target }) => translate(language, text, target.value)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
