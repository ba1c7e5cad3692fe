/** @import { Fault, Interim, JobResult } from "./types.js" */

export const STOPPED = 'The HQR engine is not running. Open Start HQR, or run "hqr start" or "hqr serve".';

/** The engine's answer that it could not do something, or the lack of any answer (status 0). */
export class EngineError extends Error {
  /** @param {Fault} fault @param {number} status */
  constructor(fault, status) {
    super(fault.message);
    this.field = fault.field ?? "";
    this.status = status;
    /** Whether the same request may well work later. One that ran out of time would do so again. */
    this.passing = fault.message === STOPPED || status === 503;
  }
}

/**
 * Asks the server, and gives the JSON of its answer.
 * @param {string} path
 * @param {RequestInit} [init]
 * @returns {Promise<any>}
 */
export async function request(path, init = {}) {
  let response;
  let body;
  try {
    response = await fetch(`/api/v1/${path}`, { headers: { "Content-Type": "application/json" }, ...init });
    body = response.status === 204 ? {} : await response.json();
  } catch (cause) {
    throw init.signal?.aborted ? cause : new EngineError({ message: STOPPED }, 0);
  }
  if (!response.ok) throw new EngineError(body.error ?? { message: response.statusText }, response.status);
  return body;
}

/** @typedef {{ path: string, method: string, body: BodyInit, otherwise?: () => Promise<JobStart> }} JobStart */
/** @typedef {(share: number, interim: Interim | undefined, finish: () => void) => void} OnProgress */

/**
 * Runs a job to its end, or its `otherwise` if the engine cannot read its workbook.
 * @param {JobStart} start
 * @param {AbortSignal} signal
 * @param {OnProgress} onProgress hears of any answer so far, and may ask the job to end with that
 */
export async function runJob(start, signal, onProgress) {
  try {
    return await poll(start, signal, onProgress);
  } catch (error) {
    if (!(start.otherwise && error instanceof EngineError && error.field === "workbook")) throw error;
    return poll(await start.otherwise(), signal, onProgress);
  }
}

/**
 * It is polled, since Excel drops any request that lasts a minute.
 * @param {JobStart} start @param {AbortSignal} signal @param {OnProgress} onProgress
 * @returns {Promise<JobResult>}
 */
async function poll({ path, method, body }, signal, onProgress) {
  signal.throwIfAborted();
  // The start is never aborted: without its id, the job could not be cancelled.
  const { id } = await request(path, { method, body });
  try {
    for (;;) {
      const state = await request(`jobs/${id}`, { signal });
      if (state.error) throw new EngineError(state.error, 200);
      if (state.result) return { ...state.result, url: `/api/v1/jobs/${id}/file` };
      onProgress(
        state.progress,
        state.interim,
        () => void request(`jobs/${id}/finish`, { method: "PUT" }).catch(() => {}),
      );
    }
  } catch (error) {
    request(`jobs/${id}`, { method: "DELETE" }).catch(() => {});
    throw error;
  }
}

/** @param {object} task */
export const jsonJob = (task) => ({ path: "jobs", method: "POST", body: JSON.stringify(task) });
