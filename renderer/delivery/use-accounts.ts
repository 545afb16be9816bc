import { useEffect, useEffectEvent, useState } from 'react';
import type { Account } from '../../shared/delivery/mailing.ts';
import { app } from '../app/store.ts';
import { useCall } from '../parts/use-call.ts';

/** The mail accounts and the one that is chosen, read again whenever their window closes. */
export function useAccounts(): {
  accounts: readonly Account[] | undefined;
  chosen: string | undefined;
  choose: (name: string) => void;
} {
  const { value, reload } = useCall('mail.accounts', {});
  const [wanted, choose] = useState<string>();
  const refresh = useEffectEvent(reload);
  useEffect(() => app.subscribe((_, before) => before.overlay === 'accounts' && refresh()), []);
  return {
    accounts: value?.accounts,
    chosen: (value?.accounts.find(({ name }) => name === wanted) ?? value?.accounts[0])?.name,
    choose,
  };
}
