/** What to ask for beyond the fields that every server has. */
export interface QueryOptions {
  specifiedByUrl?: boolean;
  directiveIsRepeatable?: boolean;
  schemaDescription?: boolean;
  inputValueDeprecation?: boolean;
  oneOf?: boolean;
  directiveDeprecation?: boolean;
  /** How many list and non-null wrappers a type may have. */
  typeDepth?: number;
}

/** graphql-js has such a function too, but its early 16.x releases ignore several of these options. */
export function introspectionQuery({ typeDepth = 9, ...options }: QueryOptions): string {
  const when = (option: keyof typeof options, text: string): string => (options[option] ? text : '');
  const all = '(includeDeprecated: true)';
  const deprecation = 'isDeprecated deprecationReason';
  const inputValues = `${when('inputValueDeprecation', all)} { ...InputValue }`;
  return `query IntrospectionQuery {
  __schema {
    ${when('schemaDescription', 'description')}
    queryType { name kind }
    mutationType { name kind }
    subscriptionType { name kind }
    types { ...FullType }
    directives${when('directiveDeprecation', all)} {
      name description ${when('directiveIsRepeatable', 'isRepeatable')} ${when('directiveDeprecation', deprecation)}
      locations
      args${inputValues}
    }
  }
}
fragment FullType on __Type {
  kind name description ${when('specifiedByUrl', 'specifiedByURL')} ${when('oneOf', 'isOneOf')}
  fields${all} { name description args${inputValues} type { ...TypeRef } ${deprecation} }
  inputFields${inputValues}
  interfaces { ...TypeRef }
  enumValues${all} { name description ${deprecation} }
  possibleTypes { ...TypeRef }
}
fragment InputValue on __InputValue {
  name description type { ...TypeRef } defaultValue ${when('inputValueDeprecation', deprecation)}
}
fragment TypeRef on __Type { kind name${' ofType { name kind'.repeat(typeDepth)}${' }'.repeat(typeDepth)} }`;
}
