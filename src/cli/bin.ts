#!/usr/bin/env node
import nodeModule from 'node:module';

// Compiling the command takes longer than a typical question. Node has had this cache since 22.8.
(nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();

const { main } = require('./main.js') as typeof import('./main.js');
void main(process.argv.slice(2));
