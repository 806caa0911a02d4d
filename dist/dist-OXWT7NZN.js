const require=process.getBuiltinModule;
import{convertPathToPattern,escapePath,glob,globSync,isDynamicPattern}from"./chunk-PS53JILB.js";import"./chunk-XKSA5LNC.js";import"./chunk-UQT6AZCE.js";export{convertPathToPattern,escapePath,glob,globSync,isDynamicPattern};
