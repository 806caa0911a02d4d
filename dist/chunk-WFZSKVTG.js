const require=process.getBuiltinModule;
var DEFAULT_RULES_ONLY={ignoreFiles:[],exclude:[],include:[],followSymlinks:!1};function recordOfCatalog({entries,rules}){return{rules,entries:entries.map(entry=>{if(entry.kind!=="file")return entry;let{path,size,executable,sha256}=entry;return{path,kind:"file",algorithm:"sha256",hex:sha256,size,executable}})}}export{DEFAULT_RULES_ONLY,recordOfCatalog};
