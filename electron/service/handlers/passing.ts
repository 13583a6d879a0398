import { randomUUID } from 'node:crypto';
import { outlineScene } from '../../analysis/passing/outline.ts';
import { driverPaths, tracePass } from '../../analysis/passing/paths.ts';
import { hasPositions } from '../../analysis/passing/read-track.ts';
import { studyPassing } from '../../analysis/passing/study.ts';
import { passing, passingSceneRecord } from '../../contract/passing.ts';
import { runRecord } from '../../contract/run.ts';
import { passingReport } from '../../report/passing-section.ts';
import { serve } from '../handler.ts';
import { addPassingSample } from '../sample/passing.ts';
import { readSceneFile } from '../scene-file.ts';

export default serve({ ...passing, report: passingReport, addSample: addPassingSample })({
  'passing.scenes': (_, { project }) => ({
    scenes: project.records.list(passingSceneRecord),
    runs: project.records
      .list(runRecord)
      .filter(({ mapping }) => mapping.cars.some(hasPositions))
      .map(({ id, name, subjectId, mapping }) => ({
        id,
        name,
        subjectId,
        onPlane: mapping.cars.some(({ roles }) => roles.x && roles.y),
      })),
  }),

  'passing.saveScene'({ id = randomUUID(), ...body }, { project }) {
    project.records.put(passingSceneRecord, id, body);
    return { id };
  },

  'passing.removeScene': ({ sceneId }, { project }) => project.records.remove(passingSceneRecord, sceneId),
  'passing.readSceneFile': ({ file }, { files }) => readSceneFile(file.name, files.read(file)),
  'passing.outline': ({ sceneId }, job) => outlineScene(job, sceneId),
  'passing.study': ({ sceneId, subjectId }, job) => studyPassing(job, sceneId, subjectId),
  'passing.trace': ({ sceneId, runId, number }, job) => tracePass(job, sceneId, runId, number),
  'passing.paths': ({ sceneId, driverIds }, job) => driverPaths(job, sceneId, driverIds),
});
