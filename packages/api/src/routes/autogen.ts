import {
  autogenPlanSchema,
  autogenPreviewInput,
  autogenRunInput,
  autogenRunSchema,
  autogenViewSchema,
  fileViewSchema,
  MAX_MODPARAMS_LENGTH,
  modparamsInput,
  siteProblemSchema,
} from '@vms-console/engine/contract';
import { z } from 'zod';
import { changeOf, changeQuery, uploadedBytes } from '../common.ts';
import { editable, editing, fieldsOf } from '../editing.ts';
import { route } from '../route.ts';
import { NODE, nodeRoute } from './nodes.ts';

const AUTOGEN = `${NODE}/autogen`;
const autogen = { ...nodeRoute, tag: 'AUTOGEN', refreshOn: ['nodes', 'parameters', 'fileEntries', 'fileHeaders'] };

const getModparams = editable(
  route({
    ...autogen,
    method: 'GET',
    path: `${AUTOGEN}/modparams`,
    summary: "Show a node's MODPARAMS.DAT",
    reply: autogenViewSchema.shape.modparams,
  }),
  fieldsOf(['text']),
);

export const autogenRoutes = {
  get: route({
    ...autogen,
    method: 'GET',
    path: AUTOGEN,
    summary: "Show a node's MODPARAMS.DAT and its last report",
    reply: autogenViewSchema,
  }),
  preview: route({
    ...autogen,
    method: 'GET',
    path: `${AUTOGEN}/preview`,
    summary: 'Show what AUTOGEN would set, and why',
    query: autogenPreviewInput.omit({ modparams: true }),
    reply: autogenPlanSchema,
  }),
  previewText: route({
    ...autogen,
    method: 'POST',
    path: `${AUTOGEN}/preview`,
    operationId: 'previewNodeAutogenWithText',
    summary: 'Show what AUTOGEN would set with another MODPARAMS.DAT. Nothing is changed',
    body: autogenPreviewInput,
    reply: autogenPlanSchema,
  }),
  check: route({
    ...autogen,
    method: 'POST',
    path: `${AUTOGEN}/check`,
    summary: 'Decode a MODPARAMS.DAT, sent as the body, and list its problems. Nothing is changed',
    uploadLimit: MAX_MODPARAMS_LENGTH,
    body: uploadedBytes,
    reply: z.object({ text: z.string(), problems: z.array(siteProblemSchema) }),
  }),
  getModparams,
  saveModparams: editing(
    getModparams,
    route({
      ...autogen,
      method: 'POST',
      path: `${AUTOGEN}/modparams`,
      summary: 'Write a new version of MODPARAMS.DAT, or add lines to it',
      creates: true,
      operationId: 'writeNodeAutogenModparams',
      query: changeQuery,
      body: modparamsInput,
      reply: changeOf(fileViewSchema),
    }),
  ),
  run: route({
    ...autogen,
    method: 'POST',
    path: `${AUTOGEN}/run`,
    summary: 'Run AUTOGEN',
    query: changeQuery,
    body: autogenRunInput,
    reply: changeOf(autogenRunSchema),
  }),
};
