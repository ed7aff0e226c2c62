/** The storage that ml-matrix's Cholesky decomposition uses, without the rest of its large Matrix class. */
export default class DenseMatrix {
  constructor(rows, columns, data = new Float64Array(rows * columns)) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  static checkMatrix(rows) {
    const matrix = new DenseMatrix(rows.length, rows[0].length);
    for (let i = 0; i < rows.length; i++) matrix.data.set(rows[i], i * matrix.columns);
    return matrix;
  }

  get(row, column) {
    return this.data[row * this.columns + column];
  }

  set(row, column, value) {
    this.data[row * this.columns + column] = value;
  }

  clone() {
    return new DenseMatrix(this.rows, this.columns, this.data.slice());
  }

  isSymmetric() {
    const { rows, columns, data } = this;
    return rows === columns && data.every((value, i) => value === this.get(i % rows, Math.floor(i / rows)));
  }
}
