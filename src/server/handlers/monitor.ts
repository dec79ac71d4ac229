import { Readable } from 'node:stream';
import { toWorkbook } from '../../exhibits/workbook.js';
import { breakdownExhibit, totalExhibit } from '../../monitor/exhibits.js';
import {
  listListings,
  readStoredListing,
  storeListing,
  withdrawListing,
} from '../../store/claims/listings.js';
import { fileName } from '../../store/records/upload.js';
import { Refusal } from '../../store/refusal.js';
import { storeUpload } from '../../store/uploads.js';
import { scopeOf } from '../access/teams.js';
import type { Context, Handlers } from '../context.js';
import { withNamedFiles } from '../files/copies.js';
import { saveAs } from '../files/download.js';
import { fileReferences, uploadsFor } from '../files/find-uploads.js';
import { boundDataFiles } from '../monitor/bound-data.js';
import { prepareListing } from '../monitor/loading.js';
import { monitorReport } from '../monitor/report.js';
import { FILE_WORK } from '../pool/work.js';

function requireEveryTeam(context: Context): void {
  if (scopeOf(context))
    throw new Refusal(
      'forbidden',
      "This covers every team's business, so you need access to all teams. Ask an administrator for it.",
    );
}

export const monitorHandlers = {
  monitor: (call) => monitorReport(call.service.business, call.query, scopeOf(call)),

  async monitorWorkbook(call) {
    const { books } = await monitorReport(call.service.business, call.query, scopeOf(call));
    if (books.length === 0)
      throw new Refusal('not-found', 'No claims listing covers these policies. Load one first.');
    saveAs(call.reply, 'monitor.xlsx');
    return toWorkbook(
      books.flatMap((each) => {
        const total = totalExhibit(each);
        const notes = [
          each.summary,
          ...each.findings.map(({ words }) => words),
          ...total.notes!,
          ...each.warnings,
        ];
        return [
          { ...total, notes },
          ...each.breakdowns.map((breakdown) => breakdownExhibit(each.book, breakdown)),
        ];
      }),
    );
  },

  async monitoredBooks(call) {
    requireEveryTeam(call);
    const { business } = call.service;
    await business.catchUp();
    const items = [...business.portfolios].map(([name, { dimensions }]) => ({
      name,
      perils: [...dimensions.get('peril')!.segments.keys()],
    }));
    return { items };
  },

  async loadClaims(call) {
    requireEveryTeam(call);
    const { service, caller } = call;
    const { asAt, books, complete, ...source } = call.body;
    const file = fileName(source.file);
    const listing = await prepareListing(service.business, { file, asAt, books, complete }, (currency) =>
      withNamedFiles(uploadsFor(call), fileReferences(source), (copies) =>
        service.pricer.run('claimsListing', { source, currency, copies }, FILE_WORK),
      ),
    );
    return call.commit((db) => storeListing(db, caller.name, listing));
  },

  listListings: async ({ service }) => ({ items: await listListings(service.db) }),

  getListing(call) {
    requireEveryTeam(call);
    return readStoredListing(call.service.db, call.params.id);
  },

  withdrawListing(call) {
    requireEveryTeam(call);
    return call.commit((db) => withdrawListing(db, call.caller.name, call.params.id));
  },

  async boundData(call) {
    requireEveryTeam(call);
    const { files, warnings } = await boundDataFiles(call.service.business, call.body.book, call.body.asAt);
    const incoming = Object.entries(files).map(([name, text]) => ({
      name,
      content: Readable.from([Buffer.from(text)]),
    }));
    const upload = await storeUpload(call.service.db, call.caller.name, incoming, (write) =>
      call.commit(async (db) => ({ ...(await write(db)), warnings })),
    );
    return { ...upload, warnings };
  },
} satisfies Partial<Handlers>;
