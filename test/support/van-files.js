/**
 * Four years of 400 vans, as two files. A van in area A has a claim one year in ten, and one in B one year
 * in five; its colour makes no difference. Claims are of 4,000 and 6,000 by turns, so they average 5,000.
 */
export function vanFiles({ claimKey = 'Policy' } = {}) {
  const [policies, claims] = [['Policy,Area,Colour,Days'], [`${claimKey},Incurred`]];
  for (let row = 0; row < 1600; row++) {
    const [area, colour] = [row < 800 ? 'A' : 'B', row % 800 < 400 ? 'Red' : 'White'];
    policies.push(`P${row},${area},${colour},365`);
    if (row % (area === 'A' ? 10 : 5) === 0) claims.push(`P${row},${claims.length % 2 === 0 ? 4000 : 6000}`);
  }
  return { 'policies.csv': policies.join('\n'), 'claims.csv': claims.join('\n') };
}
