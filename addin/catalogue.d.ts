// The server writes catalogue.js from the engine's catalogue.
declare const catalogue: import("./types.js").Catalogue;
export default catalogue;
