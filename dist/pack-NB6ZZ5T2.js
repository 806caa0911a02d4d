const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-S3G7T3W6.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};
