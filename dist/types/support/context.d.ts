export interface Location {
    readonly file?: string;
    readonly line?: number;
}
/** Where the library says what it is doing. It never prints by itself. */
export interface Reporter {
    /** A new stage starts, and the one before it has ended. */
    stage(title: string): void;
    info(message: string): void;
    /** Something that was skipped or decided, which the user should know. */
    notice(message: string): void;
    warn(message: string, location?: Location): void;
    /** Bytes done of a long piece of work. May be called very often. */
    progress(label: string, done: number, total: number): void;
    /** A value that must never be shown. */
    mask(secret: string): void;
}
export type Environment = Readonly<Record<string, string | undefined>>;
/** What the library is handed. Nothing in it changes during a run. */
export interface Context {
    readonly cwd: string;
    readonly env: Environment;
    readonly reporter: Reporter;
    /** Set only in a terminal, where a person can type a secret. */
    readonly askSecret?: ((question: string) => Promise<string>) | undefined;
}
/** What a caller may hand the library. The defaults are this process's folder and variables, and silence. */
export interface Surroundings {
    readonly cwd?: string;
    readonly env?: Environment;
    readonly reporter?: Partial<Reporter>;
}
export declare function createContext(surroundings?: Surroundings & Pick<Context, 'askSecret'>): Context;
