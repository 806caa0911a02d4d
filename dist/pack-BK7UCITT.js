const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-6VBW2DUT.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};
