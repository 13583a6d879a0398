// Opens a project as a later release would, with one more migration: a slow one that rewrites what people typed.
import { openDatabase } from '../../../electron/store/database.ts';
import { MIGRATIONS } from '../../../electron/store/migrations.ts';

const LATER = `
  UPDATE revisions SET body = json_set(body, '$.migrated', 1);
  CREATE TABLE later AS
    WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 4000)
    SELECT randomblob(10000) AS filling FROM numbers;`;

openDatabase(process.argv[2], 'write', [...MIGRATIONS, LATER]).close();
