// Imported from JavaScript's `Math`: the module "host" is that object.
export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function tan(x: f64): f64;
export declare function asin(x: f64): f64;
export declare function acos(x: f64): f64;
export declare function atan(x: f64): f64;
export declare function atan2(y: f64, x: f64): f64;
export declare function sinh(x: f64): f64;
export declare function cosh(x: f64): f64;
export declare function tanh(x: f64): f64;
export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;
export declare function log2(x: f64): f64;
export declare function log10(x: f64): f64;
export declare function pow(x: f64, y: f64): f64;
export declare function cbrt(x: f64): f64;
