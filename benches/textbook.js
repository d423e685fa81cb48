// The usual approximation: circular chips, summed over 720 angles and 100 slices.

const [ANGLES, SLICES] = [720, 100];

/** For climb milling with even teeth. A tooth out of the cut costs no trigonometry. */
export function circularForces({ diameter, teeth, helix, fz, ap, ae, ktc, krc, kac, kte, kre, kae }) {
  const turn = 2 * Math.PI;
  const [entry, width] = [Math.acos((2 * ae) / diameter - 1), ap / SLICES];
  const twist = Math.tan((helix * turn) / 360) / (diameter / 2);
  const [x, y, z] = Array.from({ length: 3 }, () => new Float64Array(ANGLES));
  for (let element = 0; element < teeth * SLICES; element++) {
    const lag = Math.floor(element / SLICES) / teeth + (twist * width * ((element % SLICES) + 0.5)) / turn;
    for (let at = 0; at < ANGLES; at++) {
      const turns = at / ANGLES - lag;
      const phi = turn * (turns - Math.floor(turns));
      if (phi < entry || phi > Math.PI) continue;
      const sin = Math.sin(phi);
      const cos = Math.cos(phi);
      const tangential = width * (ktc * fz * sin + kte);
      const radial = width * (krc * fz * sin + kre);
      x[at] -= tangential * cos + radial * sin;
      y[at] += tangential * sin - radial * cos;
      z[at] -= width * (kac * fz * sin + kae);
    }
  }
  return { x, y, z };
}

const LAW = { ktc: 796, krc: 168.8, kac: 222, kte: 27.7, kre: 30.8, kae: 1.8 };
export const END_MILL = { diameter: 12, teeth: 4, helix: 38, rpm: 8000, fz: 0.08, ap: 12, ae: 6, ...LAW };
