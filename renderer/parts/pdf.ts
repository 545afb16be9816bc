import { GlobalWorkerOptions, PDFDataRangeTransport, getDocument, type PDFDocumentLoadingTask } from 'pdfjs-dist';
import workerSrc from 'pdfjs-dist/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerSrc;

const CHUNK = 1 << 18;

/** Reads a run's PDF piece by piece, so that a document of any size opens at once. */
class RunTransport extends PDFDataRangeTransport {
  readonly #id: string;

  constructor(id: string, length: number) {
    super(length, null);
    this.#id = id;
  }

  override requestDataRange(from: number, to: number): void {
    void fetch(`output/${this.#id}?from=${from}&to=${to}`).then(
      async (response) => response.ok && this.onDataRange(from, new Uint8Array(await response.arrayBuffer())),
    );
  }
}

export function openPdf(id: string, bytes: number): PDFDocumentLoadingTask {
  return getDocument({
    range: new RunTransport(id, bytes),
    rangeChunkSize: CHUNK,
    disableAutoFetch: true,
    disableStream: true,
    useWasm: false,
  });
}
