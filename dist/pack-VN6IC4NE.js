const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-VZR7532N.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};
