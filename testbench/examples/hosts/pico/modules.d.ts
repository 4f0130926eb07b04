// These declarations let the type checker run without Node's types and rp2040js being installed.
declare module "node:*";
declare module "rp2040js";
declare const Buffer: any;
declare const process: any;
