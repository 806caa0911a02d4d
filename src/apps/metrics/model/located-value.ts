import type { Location } from '../../../support/context.js';
import { isList, isMap, type Json, type JsonPath, own } from '../../../support/yaml/json.js';
import type { YamlFile } from '../../../support/yaml/parse.js';

export function camelCase(word: string): string {
  return word.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** A value in a Cube file, which knows its line. */
export class LocatedValue {
  readonly value: Json | undefined;
  readonly #file: YamlFile;
  readonly #path: JsonPath;

  private constructor(file: YamlFile, path: JsonPath, value: Json | undefined) {
    this.#file = file;
    this.#path = path;
    this.value = value ?? undefined;
  }

  static root(file: YamlFile): LocatedValue {
    return new LocatedValue(file, [], file.value);
  }

  get at(): Location {
    return this.#file.locate(this.#path);
  }

  get text(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined;
  }

  /** Empty for anything but a list. */
  get items(): LocatedValue[] {
    const list = isList(this.value) ? this.value : [];
    return list.map((item, index) => new LocatedValue(this.#file, [...this.#path, index], item));
  }

  /** `key` is in snake_case, and is found in camelCase too. */
  get(key: string): LocatedValue {
    const map = isMap(this.value) ? this.value : {};
    const spelt = Object.hasOwn(map, key) ? key : camelCase(key);
    return new LocatedValue(this.#file, [...this.#path, spelt], own(map, spelt));
  }
}
