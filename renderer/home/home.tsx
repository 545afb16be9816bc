import { FileText, PencilRuler, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { Listed } from '../../shared/ipc/shapes.ts';
import { designFile, openPreview } from '../app/documents.ts';
import { call } from '../parts/bridge.ts';
import { ActionButton, IconButton } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';
import { complain } from '../parts/notices.ts';
import { PagePicture, loadFaces } from '../parts/page-picture.tsx';
import { useCall } from '../parts/use-call.ts';
import { folderName } from '../parts/words.ts';
import './home.css';

function Example({ file, title, description }: Listed): ReactNode {
  const { value } = useCall('home.thumbnail', { file });
  useEffect(() => loadFaces(value?.faces ?? []), [value]);
  return (
    <li className="example">
      <button onClick={() => openPreview({ file }, { isExample: true })}>
        <span className="thumbnail" aria-hidden>
          {value?.pages[0] && <PagePicture page={value.pages[0]} label={title} />}
        </span>
        <strong>{title}</strong>
        <span className="hint">{description}</span>
      </button>
      <IconButton
        icon={PencilRuler}
        label={`Start from ${title}`}
        onPress={() => void designFile(file, true).catch(complain)}
      />
    </li>
  );
}

function Recent({ file, title, onForget }: Listed & { readonly onForget: () => void }): ReactNode {
  return (
    <li className="recent">
      <button className="grow" onClick={() => openPreview({ file })}>
        <FileText aria-hidden />
        <span className="grow">
          <strong className="clipped">{title}</strong>
          <span className="hint clipped">{folderName(file)}</span>
        </span>
      </button>
      <IconButton
        look="small"
        icon={PencilRuler}
        label={`Design ${title}`}
        onPress={() => void designFile(file).catch(complain)}
      />
      <IconButton
        look="small"
        icon={X}
        label={`Remove ${title} from this list`}
        onPress={() => void call('home.forget', { file }).then(onForget, complain)}
      />
    </li>
  );
}

export function Home(): ReactNode {
  const { value, problems, reload } = useCall('home.list', {});
  return (
    <div className="home">
      <section className="home-side">
        <div>
          <h2 className="home-name">Bandwright</h2>
          <p className="quiet">Reports, exact to the cent.</p>
        </div>
        <div className="column">
          <ActionButton id="new" look="primary large">
            New report
          </ActionButton>
          <ActionButton id="open" look="large">
            Open…
          </ActionButton>
        </div>
        <div className="column scrolls">
          <h3>Recent</h3>
          {value?.recent.length === 0 && <p className="quiet">Reports that you open or save will be listed here.</p>}
          <ul>
            {value?.recent.map((report) => (
              <Recent key={report.file} {...report} onForget={reload} />
            ))}
          </ul>
        </div>
      </section>
      <section className="home-gallery scrolls">
        <h2>Examples</h2>
        <p className="quiet">Run one on the sample company's books, or start your own from it.</p>
        <Problems problems={problems} />
        <ul>
          {value?.examples.map((report) => (
            <Example key={report.file} {...report} />
          ))}
        </ul>
      </section>
    </div>
  );
}
