// What the type checker needs to know when neither Node's types nor rp2040js are installed.
declare module "node:*";
declare module "rp2040js";
declare const Buffer: any;
declare const process: any;
