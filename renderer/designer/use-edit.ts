import { useContext } from 'react';
import { complain } from '../parts/notices.ts';
import { DesignContext, edit, type Design, type Recipe } from './store.ts';

/** Edits, and tells the user if the edit is refused. */
export function tryEdit(design: Design, recipe: Recipe, mergeKey?: string): void {
  try {
    edit(design, recipe, mergeKey);
  } catch (error) {
    complain(error);
  }
}

export function useEdit(): (recipe: Recipe, mergeKey?: string) => void {
  const design = useContext(DesignContext);
  return (recipe, mergeKey) => tryEdit(design, recipe, mergeKey);
}
