const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-QSS5NTRR.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};
