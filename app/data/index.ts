export { callService, failureOf } from './call-service.ts';
export { Loaded, Working } from './loaded.tsx';
export { showDone, showFailure, showProblem } from './notices.tsx';
export { remembered, useRemembered } from './remembered.ts';
export { addKeeper, finishSaving } from './saving.ts';
export { callOptions, useCall, type CallResult } from './use-call.ts';
export { useCommand } from './use-command.ts';
