// Prints the back-tests of the two public data sets, and the fleet exercise. Needs RATEBOOK_DATA.
import { importSource } from './measure.mjs';
import { modelsFolder } from './models/folder.mjs';

const ratebook = await importSource(
  'modelling/backtest/backtest.ts',
  'modelling/backtest/compare-models.ts',
  'modelling/backtest/exhibits.ts',
  'modelling/studies/fleet-exercise/study.ts',
  'modelling/data/load.ts',
  'modelling/read-model.ts',
  'exhibits/text.ts',
);
const show = (exhibit) => console.log(`${ratebook.exhibitText(exhibit)}\n`);

for (const [file, holdout] of [
  ['property-fund.yaml', '2010'],
  ['french-fleets.yaml', '2013'],
]) {
  const { model, folder } = await ratebook.readModel(file, modelsFolder);
  const data = await ratebook.loadModelData(model, folder);
  const result = await ratebook.backtest(model, data, folder, { holdout });
  const rolling = await ratebook.backtest(model, data, folder, { holdout, rolling: true });
  console.log(`== ${model.name} ==\n`);
  [ratebook.scoresExhibit(result), ratebook.differencesExhibit(result), ...result.tuning].forEach(show);
  show(ratebook.segmentsExhibit('Rolling, by period', 'Period', rolling.byHoldout));
  show(ratebook.differencesExhibit(rolling));
}

console.log('== Other forms of the property-fund model ==\n');
const choice = { rolling: true, alternatives: true };
(await ratebook.compareModels(['property-fund.yaml'], modelsFolder, choice)).exhibits.forEach(show);

for (const vehicles of [15, 150, 600]) {
  console.log(`== Fleets of ${vehicles} vehicles ==\n`);
  ratebook.fleetExercise.run({ vehicles }).exhibits.forEach(show);
}
