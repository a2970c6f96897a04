/** Vectors end to end in one array, which is several times quicker to scan than as many arrays. */
export function pack(vectors: Float32Array[]): Float32Array {
  const width = vectors[0]?.length ?? 0;
  const matrix = new Float32Array(vectors.length * width);
  for (const [row, vector] of vectors.entries()) matrix.set(vector, row * width);
  return matrix;
}

/** The cosine of a unit vector with each row. Four sums run side by side, so the width is a multiple of four. */
export function cosines(matrix: Float32Array, vector: Float32Array): number[] {
  const width = vector.length;
  const result: number[] = [];
  for (let start = 0; start < matrix.length; start += width) {
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let index = 0, at = start; index < width; index += 4, at += 4) {
      a += (matrix[at] as number) * (vector[index] as number);
      b += (matrix[at + 1] as number) * (vector[index + 1] as number);
      c += (matrix[at + 2] as number) * (vector[index + 2] as number);
      d += (matrix[at + 3] as number) * (vector[index + 3] as number);
    }
    result.push(a + b + c + d);
  }
  return result;
}

/** The direction of a weighted sum, at unit length. */
export function blend(vectors: Float32Array[], weights: number[] = []): Float32Array {
  const sum = new Float32Array(vectors[0]?.length ?? 0).map((_, index) =>
    vectors.reduce((total, vector, place) => total + (weights[place] ?? 1) * (vector[index] ?? 0), 0),
  );
  const length = Math.hypot(...sum);
  return sum.map((value) => value / length);
}
