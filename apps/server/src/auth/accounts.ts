import { type Account, accountSchema, hasRole } from '@vms-console/api';
import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import type { Database } from '../store/database.ts';
import { ApiTokens, TOKEN_PREFIX } from './api-tokens.ts';
import { hashToken, randomSecret, verifyPassword } from './passwords.ts';

export const SESSION_SECONDS = LIMITS.sessionDays * 24 * 3600;

const ACCOUNT_COLUMNS = 'username, role, vms_user AS vmsUser';
const sessionRow = accountSchema.extend({ expiresAt: z.number() });

/** Console accounts and their sessions. They belong to the server and are never part of a cluster. */
export class Accounts {
  /** Sessions seen lately, so that most requests need no query. Emptied whenever one is ended. */
  private readonly recent = new Map<string, z.infer<typeof sessionRow>>();

  readonly tokens: ApiTokens;

  constructor(private readonly database: Database) {
    this.tokens = new ApiTokens(database, () => this.recent.clear());
  }

  list(): Account[] {
    return this.database.all(accountSchema, `SELECT ${ACCOUNT_COLUMNS} FROM accounts ORDER BY username`);
  }

  find(username: string): Account | undefined {
    return this.database.all(accountSchema, `SELECT ${ACCOUNT_COLUMNS} FROM accounts WHERE username = ?`, username)[0];
  }

  create({ username, role, vmsUser }: Account, passwordHash: string): void {
    this.database.write(() =>
      this.database.run('INSERT INTO accounts VALUES (?, ?, ?, ?)', username, role, vmsUser, passwordHash),
    );
  }

  change({ username, role, vmsUser }: Account, passwordHash: string | undefined, keepToken: string): void {
    this.endingSessions(() => {
      this.database.run('UPDATE accounts SET role = ?, vms_user = ? WHERE username = ?', role, vmsUser, username);
      if (passwordHash)
        this.database.run('UPDATE accounts SET password_hash = ? WHERE username = ?', passwordHash, username);
      this.database.run('DELETE FROM sessions WHERE username = ? AND token_hash <> ?', username, hashToken(keepToken));
    });
  }

  delete(username: string): void {
    this.endingSessions(() => this.database.run('DELETE FROM accounts WHERE username = ?', username));
  }

  checkPassword(username: string, password: string): Promise<boolean> {
    const sql = 'SELECT password_hash AS hash FROM accounts WHERE username = ?';
    return verifyPassword(password, this.database.all(z.object({ hash: z.string() }), sql, username)[0]?.hash);
  }

  startSession(username: string): string {
    const token = randomSecret();
    this.endingSessions(() => {
      this.database.run('DELETE FROM sessions WHERE expires_at < ?', Date.now());
      // The oldest give way, since a refusal would lock out the owner of a script that never signs out.
      this.database.run(
        `DELETE FROM sessions WHERE token_hash IN
          (SELECT token_hash FROM sessions WHERE username = ? ORDER BY rowid DESC LIMIT -1 OFFSET ${LIMITS.sessionsPerAccount - 1})`,
        username,
      );
      this.database.run(
        'INSERT INTO sessions VALUES (?, ?, ?)',
        hashToken(token),
        username,
        Date.now() + SESSION_SECONDS * 1000,
      );
    });
    return token;
  }

  endSession(token: string): void {
    this.endingSessions(() => this.database.run('DELETE FROM sessions WHERE token_hash = ?', hashToken(token)));
  }

  endAllSessions(): void {
    this.endingSessions(() => this.database.run('DELETE FROM sessions'));
  }

  accountFor(token: string): Account | undefined {
    const sql = `SELECT ${ACCOUNT_COLUMNS}, expires_at AS expiresAt FROM sessions JOIN accounts USING (username) WHERE token_hash = ?`;
    const session =
      this.recent.get(token) ?? this.database.all(sessionRow, sql, hashToken(token))[0] ?? this.sessionOfToken(token);
    if (!session || session.expiresAt < Date.now()) return undefined;
    this.recent.set(token, session);
    return { username: session.username, role: session.role, vmsUser: session.vmsUser };
  }

  private sessionOfToken(secret: string): z.infer<typeof sessionRow> | undefined {
    const token = secret.startsWith(TOKEN_PREFIX) ? this.tokens.find(secret) : undefined;
    const account = token && this.find(token.username);
    if (!token || !account) return undefined;
    const role = hasRole(account.role, token.role) ? token.role : account.role;
    return {
      ...account,
      role,
      expiresAt: token.expiresAt === null ? Number.POSITIVE_INFINITY : Date.parse(token.expiresAt),
    };
  }

  private endingSessions(work: () => void): void {
    this.database.write(work);
    this.recent.clear();
  }
}
