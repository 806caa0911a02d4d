const require=process.getBuiltinModule;
import{Secrets,printable}from"./chunk-CZJZWVAS.js";function inert(text){return text.split(`
`).map(line=>printable(line).replace(/^(\s*):(?=:)/,"$1: ").replaceAll("##[","## [")).join(`
`)}function blockLines(block){switch(block.kind){case"text":return block.text.split(`
`);case"code":return[`${block.title}:`,...block.lines.map(line=>`  ${line}`)];case"data":return block.lines.map(printable);case"table":return alignColumns([block.head,...block.rows].map(row=>row.map(printable)))}}function alignColumns(rows){let widths=[];for(let row of rows)for(let[column,cell]of row.entries())widths[column]=Math.max(widths[column]??0,cell.length);let pad=(cell,column)=>cell.padEnd(
Math.min(widths[column]??0,72));return rows.map(row=>row.map(pad).join("  ").trimEnd())}var Redactor=class extends Secrets{problems({error}){return(error?.problems??[]).map(problem=>this.problem(problem))}stack({error}){if(error?.code==="BUG")return this.text((error.cause instanceof Error?error.cause:error).stack??"")}view({view}){let all=texts=>texts.map(text=>this.text(text));return view.map(block=>block.kind==="text"?{...block,text:this.text(block.text)}:block.kind==="table"?{...block,
rows:block.rows.map(all)}:block.kind==="code"?{...block,lines:all(block.lines)}:block)}};export{inert,blockLines,alignColumns,Redactor};
