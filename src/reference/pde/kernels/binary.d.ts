/** The WebAssembly built from assembly/. `npm run build` writes the module beside this file. */
export declare const KERNELS_BASE64: string;
