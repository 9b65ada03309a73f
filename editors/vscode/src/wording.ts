// Counts, and the user's text made inert for the places where VS Code interprets it.

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

/** Notifications turn [text](command:…) into a link, and labels turn $(name) into an icon. */
export function plain(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}

export function html(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
