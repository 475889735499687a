/**
 * Plans bulk deliveries in undedicated compartments.
 *
 * <p>{@link org.libhpso.Solver} solves, validates and checks; {@link org.libhpso.HpsoFiles} reads
 * and writes files. The messages are in {@code org.libhpso.v1}.
 */
package org.libhpso;
