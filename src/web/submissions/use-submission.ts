import { useEffect, useState, useCallback, useRef } from 'react';
import type { Fault } from '../../core/errors.js';
import type { SubmissionLine, Submission, SubmissionContent } from '../../store/records/submission.js';
import { call, randomKey, faultsOf } from '../api/client.js';
import { contentOf } from './content.js';

const SAVE_AFTER_MS = 400;

export type Change = (change: (content: SubmissionContent) => SubmissionContent) => void;

/** A submission that saves itself as it is changed. Saves go one at a time, each on the revision before. */
export function useSubmission(loaded: Submission) {
  const [saved, setSaved] = useState(loaded);
  const [content, setContent] = useState(() => contentOf(loaded));
  const [state, setState] = useState<{ isDirty?: boolean; faults?: Fault[] }>({});
  const work = useRef({ content, sent: content, revision: loaded.revision, queue: Promise.resolve() });
  // A save whose answer was lost is sent again as it was, and is not taken for someone else's change.
  const unanswered = useRef<{ content: SubmissionContent; key: string }>(undefined);
  const { id } = loaded;

  const save = useCallback(() => {
    const now = work.current;
    const turn = now.queue.then(async () => {
      while (now.sent !== now.content) {
        const { content: sending, key } = (unanswered.current ??= { content: now.content, key: randomKey() });
        const body = { ...sending, revision: now.revision };
        const answer = await call('PUT /v1/submissions/:id', {
          params: { id },
          body,
          idempotencyKey: key,
        }).catch((error: unknown) => {
          if ((error as { status?: number }).status !== 0) unanswered.current = undefined;
          throw error;
        });
        unanswered.current = undefined;
        Object.assign(now, { sent: sending, revision: answer.revision });
        setSaved(answer);
      }
      setState({});
    });
    now.queue = turn.catch((error: unknown) => setState({ isDirty: true, faults: faultsOf(error) }));
    return turn;
  }, [id]);

  const change: Change = useCallback((made) => {
    work.current.content = made(work.current.content);
    setContent(work.current.content);
    setState({ isDirty: true });
  }, []);

  useEffect(() => {
    const timer = setTimeout(() => void save().catch(() => {}), SAVE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [content, save]);
  useEffect(() => () => void save().catch(() => {}), [save]);
  useEffect(() => {
    if (!state.isDirty) return;
    const hold = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', hold);
    return () => removeEventListener('beforeunload', hold);
  }, [state.isDirty]);

  return { saved, content, change, save, ...state };
}

export type SubmissionEditing = ReturnType<typeof useSubmission>;

export interface LineProps {
  editing: SubmissionEditing;
  line: SubmissionLine;
}
