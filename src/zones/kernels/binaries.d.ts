/** Each module in base 64, by the name of its shape. `npm run build:kernels` writes them. */
export const BINARIES: Readonly<Record<string, () => string>>;
