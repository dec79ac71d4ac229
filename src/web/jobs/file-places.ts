export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

/**
 * Where a new file goes. A browser gives it no folder, so it takes the place of the one file of its name
 * under the model's folder: otherwise the run would quietly use the old data.
 */
export function placeOf(name: string, present: string[], model: string): string {
  const folder = folderOf(model);
  const namesakes = new Set(
    present.filter((each) => each.startsWith(folder) && `/${each}`.endsWith(`/${name}`)),
  );
  return namesakes.size === 1 ? [...namesakes][0] : folder + name;
}
