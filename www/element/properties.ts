// A property for each attribute, since frameworks set those wherever an element has them.
import { keys } from "virtual:engine";
import { FLAGS, type Flag, OFF } from "./flags";

export function hasFlag(element: Element, flag: Flag): boolean {
  const value = element.getAttribute(flag);
  return value !== null && !OFF.test(value);
}

export function setFlag(element: Element, flag: Flag, value: unknown): void {
  // An attribute with no value reaches a setter as the empty string.
  const isOn = value === "" || (Boolean(value) && !OFF.test(String(value)));
  if (!isOn) element.removeAttribute(flag);
  else if (!hasFlag(element, flag)) element.setAttribute(flag, "");
}

function flagProperty(flag: Flag): PropertyDescriptor & ThisType<Element> {
  return {
    get() {
      // `scroll` is a method of every element, and has to stay one.
      return flag === "scroll" ? Element.prototype.scroll : hasFlag(this, flag);
    },
    set(value: unknown) {
      setFlag(this, flag, value);
    },
  };
}

/** A framework that has no property to set, as on a server, writes `windAngle` as an attribute. */
const attributesFor = (name: string): string[] => keys[name]?.spellings ?? [name];

/** The key that an attribute sets, in any of its spellings, or `settings` for that attribute. */
export function settingOf(attribute: string): string | undefined {
  const isMeant = (spelling: string) => spelling.toLowerCase() === attribute;
  return ["settings", ...Object.keys(keys)].find((name) => attributesFor(name).some(isMeant));
}

/** The text of the attribute `name`, in any of its spellings. */
function textOf(element: Element, name: string): string | null {
  const given = attributesFor(name).find((spelling) => element.hasAttribute(spelling));
  return given === undefined ? null : element.getAttribute(given);
}

/** The keys that attributes set, each followed by its value. */
export function overridesOf(element: Element): string[] {
  return Object.entries(keys).flatMap(([name, { off, isFreeText }]) => {
    const text = textOf(element, name);
    // Frameworks write `false` as text before the element is defined. Some keys take any text, though.
    const value = text === "false" && !isFreeText ? off : text;
    return value === null ? [] : [name, value];
  });
}

/** `off` is what `false` means. Where there is none, `false` leaves the attribute out. */
function textProperty(
  name: string,
  off: string | null,
  spelling = name,
): PropertyDescriptor & ThisType<Element> {
  return {
    get() {
      return textOf(this, name);
    },
    set(value: unknown) {
      const text = value === false ? off : value === true && off === "off" ? "on" : value;
      // Vue takes a value away by setting "", and then removes only the attribute of that spelling.
      const isGone = text === null || text === undefined || (text === "" && spelling !== name);
      for (const other of attributesFor(name)) if (other !== name) this.removeAttribute(other);
      if (isGone) this.removeAttribute(name);
      else this.setAttribute(name, String(text));
    },
  };
}

const PROPERTIES = new Map<string, PropertyDescriptor>();
for (const flag of FLAGS) PROPERTIES.set(flag, flagProperty(flag));
for (const name of ["settings", "alt", "page"]) PROPERTIES.set(name, textProperty(name, null));
for (const [name, { off, spellings }] of Object.entries(keys)) {
  for (const spelling of spellings) PROPERTIES.set(spelling, textProperty(name, off, spelling));
}

/** Gives a class the properties that it does not define itself. */
export function defineProperties(prototype: object): void {
  for (const [name, property] of PROPERTIES) {
    if (Object.hasOwn(prototype, name)) continue;
    Object.defineProperty(prototype, name, { ...property, configurable: true, enumerable: true });
  }
}

/** A value set before the element was defined lies on the element itself, and hides the property. */
export function adoptEarlyValues(element: Element): void {
  for (const name of PROPERTIES.keys()) {
    if (!Object.hasOwn(element, name)) continue;
    const value: unknown = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
