export interface Toast {
  text: string;
  isError?: boolean;
  link?: { label: string; href: string };
}

const LIFETIME_MS = 5000;

class Toasts {
  all = $state.raw<Toast[]>([]);

  /** A toast that must be read or can be acted on stays until it is dismissed. */
  show(toast: Toast): void {
    this.all = [...this.all, toast];
    if (!toast.isError && !toast.link) setTimeout(() => this.dismiss(toast), LIFETIME_MS);
  }

  dismiss(toast: Toast): void {
    this.all = this.all.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();
