/**
 * Jacobians of a batch by fourth-order central differences. Rows are independent, so one call of the function
 * moves the same parameter in all of them, and the number of calls does not grow with the batch.
 */
import { allFinite, norm } from '../../linalg/vector.ts';

type Residuals = (points: Float64Array[]) => Float64Array[];

const RELATIVE_STEP = 2 ** -16;
/** A step that moves the residuals by less than this share of their length is lost in rounding. */
const FAINT = 1e-8;

export function numericalJacobians(
  residuals: Residuals,
  points: Float64Array[],
  f: Float64Array[],
): Float64Array[] {
  const [m, n] = [f[0].length, points[0].length];
  const jacobians = points.map(() => new Float64Array(m * n));
  for (let j = 0; j < n; j++) {
    const steps = points.map((point) => RELATIVE_STEP * (Math.abs(point[j]) || 1));
    const columns = differences(residuals, points, f, j, steps);
    // A parameter that is passing near 0 says nothing of its scale, so it gets the step of one at 0.
    const isFaint = columns.map(
      (column, row) => steps[row] < RELATIVE_STEP && norm(column) * steps[row] < FAINT * norm(f[row]),
    );
    const longer = steps.map((step, row) => (isFaint[row] ? RELATIVE_STEP : step));
    const retried = isFaint.includes(true) ? differences(residuals, points, f, j, longer) : columns;
    jacobians.forEach((J, row) => J.set(allFinite(retried[row]) ? retried[row] : columns[row], j * m));
  }
  return jacobians;
}

function differences(
  residuals: Residuals,
  points: Float64Array[],
  f: Float64Array[],
  j: number,
  steps: number[],
): Float64Array[] {
  const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((count) =>
    residuals(points.map((point, row) => point.with(j, point[j] + count * steps[row]))),
  );
  return f.map((centre, row) =>
    centre.map((value, i) => {
      const central = (8 * (ahead[row][i] - back[row][i]) - (farAhead[row][i] - farBack[row][i])) / 12;
      // At the edge of the domain only one side can be used.
      const forward = 2 * (ahead[row][i] - value) - (farAhead[row][i] - value) / 2;
      const backward = 2 * (value - back[row][i]) - (value - farBack[row][i]) / 2;
      return (
        (Number.isFinite(central) ? central : Number.isFinite(forward) ? forward : backward) / steps[row]
      );
    }),
  );
}
