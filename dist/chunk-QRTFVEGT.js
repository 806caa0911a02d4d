const require=process.getBuiltinModule;
import{printable}from"./chunk-CZJZWVAS.js";function markdownText(text){return printable(text).replace(/[\\`*_[\]<>|~&#!$@]/g,"\\$&")}function markdownCode(text,language=""){let longest=(text.match(/`+/g)??[]).reduce((most,run)=>Math.max(most,run.length),2),fence="`".repeat(longest+1);return`${fence}${language}
${text.replace(/\n$/,"")}
${fence}`}function markdownTable(head,rows){return[head,head.map(()=>"---"),...rows].map(cells=>`| ${cells.join(" | ")} |`).join(`
`)}function markdownLink(text,url){let target=url.replace(/[\s()<>|\\]/g,char=>`%${char.charCodeAt(0).toString(16).padStart(2,"0")}`);return`[${markdownText(text)}](${target})`}export{markdownText,markdownCode,markdownTable,markdownLink};
