import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '#engine/errors.ts';
import { lineAt } from './text.ts';

/** Its children and attributes, by their names in lower case. Text stays text. */
export type Element = Record<string, unknown>;

export function elementsIn(parent: Element | undefined, name: string): Element[] {
  return [parent?.[name]]
    .flat()
    .filter((child): child is Element => typeof child === 'object' && child !== null);
}

export function parseXml(text: string): Element {
  // No format that is read needs one, and entities could expand without end.
  if (/<!ENTITY/i.test(text)) throw new InputError('it declares entities, which such a file never does');
  const start = text.search(/\S/);
  if (start < 0) throw new InputError('it is empty');
  // The validator allows nothing before the declaration, and counts only line feeds.
  const verdict = XMLValidator.validate(text.slice(start).replaceAll(/\r\n?/g, '\n'));
  if (verdict !== true)
    throw new InputError(`line ${lineAt(text, start) - 1 + verdict.err.line} is not valid XML`);
  const lowerCase = (name: string): string => name.toLowerCase();
  try {
    return new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: '',
      htmlEntities: true,
      parseTagValue: false,
      transformTagName: lowerCase,
      transformAttributeName: lowerCase,
    }).parse(text) as Element;
  } catch (error) {
    throw new InputError(`it is not valid XML (${messageOf(error)})`);
  }
}
