import { randomUUID } from 'node:crypto';
import { driverCount, readDriverTable } from '../../analysis/steering/driver-table.ts';
import { identifyDrivers, manoeuvreOverlay } from '../../analysis/steering/identify.ts';
import { runPopulation } from '../../analysis/steering/population.ts';
import { projectSetup } from '../../analysis/steering/setup.ts';
import { simulate } from '../../analysis/steering/simulate.ts';
import { steeringSettings } from '../../contract/steering-settings.ts';
import { brakeCueRecord, driverTableRecord, steering } from '../../contract/steering.ts';
import { vehicleSettings } from '../../contract/vehicle.ts';
import { steeringReport } from '../../report/steering-section.ts';
import { derivedId } from '../../store/ids.ts';
import { serve } from '../handler.ts';
import { addSteeringSample } from '../sample/steering.ts';

export default serve({ ...steering, report: steeringReport, addSample: addSteeringSample })({
  'steering.setup': (_, { project }) => projectSetup(project),

  'steering.saveSetup'({ vehicle, ...settings }, { project }) {
    project.transaction(() => {
      project.records.saveSettings(vehicleSettings, vehicle);
      project.records.saveSettings(steeringSettings, settings);
    });
  },

  'steering.simulate': ({ scenario, setup }) => simulate(scenario, setup),

  'steering.driverTables': (_, { project }) =>
    project.records
      .list(driverTableRecord)
      .map((table) => ({ id: table.id, name: table.name, simulated: table.simulated, count: driverCount(table) })),

  'steering.importDrivers'({ file, options }, { project, files }) {
    const { table, warnings } = readDriverTable(file.name, files.read(file), options);
    const id = derivedId(driverTableRecord.name, JSON.stringify(table));
    project.records.put(driverTableRecord, id, table);
    return { id, warnings };
  },

  'steering.removeDrivers': ({ id }, { project }) => project.records.remove(driverTableRecord, id),
  'steering.population': (input, job) => runPopulation(job, input),
  'steering.identify': (which, job) => identifyDrivers(job, which),
  'steering.overlay': ({ runId, id }, job) => manoeuvreOverlay(job, runId, id),
  'steering.saveCue': ({ id, cue }, { project }) => project.records.put(brakeCueRecord, id ?? randomUUID(), cue),
  'steering.removeCue': ({ id }, { project }) => project.records.remove(brakeCueRecord, id),
});
